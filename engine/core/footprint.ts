/** How large a state is. */
export interface Footprint {
  /** Near to what it takes in memory. */
  bytes: number;
  /** The objects and values outside its typed arrays, which are what make a copy slow. */
  values: number;
}

const BYTES_TO_A_VALUE = 32;

export function footprintOf(state: object): Footprint {
  let [bytes, values] = [0, 0];
  function visit(value: unknown): void {
    values += 1;
    if (typeof value === 'string') bytes += value.length;
    else if (typeof value !== 'object' || value === null) return;
    else if (ArrayBuffer.isView(value)) bytes += value.byteLength;
    else for (const part of Array.isArray(value) ? value : Object.values(value)) visit(part);
  }
  visit(state);
  return { bytes: bytes + values * BYTES_TO_A_VALUE, values };
}
