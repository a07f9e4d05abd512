#!/bin/sh
# The batch script of a job array of explore_design. Its arguments are the command to run.
exec "$@"
