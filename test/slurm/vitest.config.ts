// These tests need the cluster that scripts/with-slurm starts, so `npm test` leaves them out.

import { defineConfig } from 'vitest/config';
import usual from '../../vitest.config.js';

export default defineConfig({ test: { ...usual.test, include: ['test/slurm/*.slurm.ts'] } });
