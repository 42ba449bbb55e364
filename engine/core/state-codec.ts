import { assert } from './assert';

const ARRAY_TYPES = { Uint8Array, Uint16Array, Int32Array, Float32Array, Float64Array };
type ArrayType = keyof typeof ARRAY_TYPES;

/** State as a JSON document, with its typed arrays set aside as raw bytes. */
export interface EncodedState {
  document: string;
  arrays: Uint8Array[];
}

/** The arrays share memory with the state: use or copy them before the lab moves on. */
export function encodeState(state: object): EncodedState {
  const arrays: Uint8Array[] = [];
  const document = JSON.stringify(state, (key, value: unknown) => {
    assert(value !== undefined, `${key} is defined, or saving would drop it`);
    assert(typeof value !== 'number' || Number.isFinite(value), `${key} is finite`);
    if (!ArrayBuffer.isView(value)) return value;
    const type = value.constructor.name;
    assert(type in ARRAY_TYPES, `${type} can be saved`);
    arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    return { $array: type, index: arrays.length - 1 };
  });
  return { document, arrays };
}

export function decodeState<State>({ document, arrays }: EncodedState): State {
  const used = new Set<number>();
  return JSON.parse(document, (_key, value: { $array?: ArrayType; index: number } | null) => {
    if (!value?.$array) return value;
    assert(Object.hasOwn(ARRAY_TYPES, value.$array), 'an array is of a known type');
    assert(
      ArrayBuffer.isView(arrays[value.index]) && !used.has(+value.index),
      'each array is used once',
    );
    used.add(+value.index);
    // A copy, because the source may be unaligned or shared with other labs.
    return new ARRAY_TYPES[value.$array](new Uint8Array(arrays[value.index]).buffer);
  });
}

export function copyState<State extends object>(state: State): State {
  return decodeState(encodeState(state));
}
