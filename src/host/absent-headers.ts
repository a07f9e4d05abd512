// The vendor's headers that hlsh does not have. The compiler's "file not found" would send a user looking for
// an include path.

import { frontendMessages } from '../messages/catalogue/frontend.js';
import { HlsError } from '../messages/message.js';

const remedies: [RegExp, string][] = [
  [
    /^hls_(fft|fir|dds|ssrlib|dsp|dsp_builtins|linear_algebra)\.h$/,
    "It stands for the vendor's IP. Write the function in C++, or give its Verilog as a black box.",
  ],
  [/^hls_(video|opencv)\.h$/, 'Write the buffers and filters with arrays and hls::stream.'],
  [/^hls_np_channel\.h$/, 'Split or merge the streams in an hls::task of your own.'],
  [/^hls_directio\.h$/, 'Use a volatile pointer with the interface ap_hs, ap_vld, ap_ack or ap_none.'],
  [/^hls_fence\.h$/, 'Order the accesses in a protocol region, with ap_wait.'],
  [/^ap_float\.h$/, 'Use half, float or double.'],
];

/** Throws if a compiler has failed for want of such a header. */
export function refuseAbsentHeader(diagnostics: string): void {
  const [, position, header] = /^(.*:\d+):\d+: fatal error: '(.*)' file not found/m.exec(diagnostics) ?? [];
  const remedy = header && remedies.find(([names]) => names.test(header))?.[1];
  if (remedy) throw new HlsError(frontendMessages.absentHeader({ header, position, remedy }));
}
