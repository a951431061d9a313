const END_OF_HEADER = 33;
const METRES_PER_INCH = 0.0254;

/** Adds the chunk in which a PNG states its resolution. */
export function withResolution(png: Blob, dpi: number): Blob {
  const chunk = Uint8Array.from('\0\0\0\x09pHYs--------\x01----', (letter) => letter.charCodeAt(0));
  const fields = new DataView(chunk.buffer);
  for (const at of [8, 12]) fields.setUint32(at, Math.round(dpi / METRES_PER_INCH));
  fields.setUint32(17, crc32(chunk.subarray(4, 17)));
  return new Blob([png.slice(0, END_OF_HEADER), chunk, png.slice(END_OF_HEADER)], {
    type: png.type,
  });
}

/** The resolution that a PNG states, in dots per inch. */
export function resolutionOf(png: Uint8Array): number | undefined {
  const fields = new DataView(png.buffer, png.byteOffset, png.length);
  for (let at = END_OF_HEADER; at + 21 <= png.length; at += fields.getUint32(at) + 12) {
    const name = String.fromCharCode(...png.subarray(at + 4, at + 8));
    // The file holds whole dots per metre.
    if (name === 'pHYs' && png[at + 16] === 1)
      return Math.round(fields.getUint32(at + 8) * METRES_PER_INCH * 10) / 10 || undefined;
  }
  return undefined;
}

function crc32(bytes: Uint8Array): number {
  let sum = -1;
  for (const byte of bytes) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? 0xedb88320 : 0);
  }
  return ~sum >>> 0;
}
