// Takes apart what Tcl writes: plain output, and between it the events of bridge.tcl.

export type StreamPiece = Buffer | string[];

const newline = 10;

export class EventStream {
  private pending: Buffer = Buffer.alloc(0);
  private readonly marker: Buffer;

  /** `marker` starts each event. Its first character must not occur in it again. */
  constructor(marker: string) {
    this.marker = Buffer.from(marker);
  }

  /** Output, and each event's words, in order. What may be the start of an event waits for the next chunk. */
  push(chunk: Buffer): StreamPiece[] {
    const pieces: StreamPiece[] = [];
    let rest = this.pending.length > 0 ? Buffer.concat([this.pending, chunk]) : chunk;
    for (;;) {
      const start = rest.indexOf(this.marker);
      const plainLength = start >= 0 ? start : this.partialMarkerAt(rest);
      if (plainLength > 0) pieces.push(rest.subarray(0, plainLength));
      rest = rest.subarray(plainLength);
      const end = start >= 0 ? rest.indexOf(newline) : -1;
      if (end < 0) break;
      pieces.push(JSON.parse(rest.toString('utf8', this.marker.length, end)) as string[]);
      rest = rest.subarray(end + 1);
    }
    this.pending = rest;
    return pieces;
  }

  private partialMarkerAt(bytes: Buffer): number {
    const start = bytes.lastIndexOf(this.marker[0]);
    const tail = bytes.subarray(start);
    return start >= 0 && tail.equals(this.marker.subarray(0, tail.length)) ? start : bytes.length;
  }
}
