// A dialect is the names and defaults of one of the vendor's tools. The launcher's name picks it.

export interface Dialect {
  /** The tool and release that it stands in for. */
  product: string;
  prompt: string;
  logFile: string;
  /** The file that a new project gets. */
  projectFile: string;
  clockUncertainty: string;
}

export const vivadoHls: Dialect = {
  product: 'Vivado HLS 2020.1',
  prompt: 'vivado_hls> ',
  logFile: 'vivado_hls.log',
  projectFile: 'vivado_hls.app',
  clockUncertainty: '12.5%',
};

export const dialectOfLauncher: Record<string, Dialect> = { hlsh: vivadoHls, vivado_hls: vivadoHls };
