export enum Operation {
  Read,
  Write,
  /** A trim, a flush or the like, which no cache page is asked for. */
  Other,
}

export function scsiOperation(opcode: number): Operation {
  // The 6, 10, 16 and 12 byte forms differ only in their top three bits.
  if (![0x00, 0x20, 0x80, 0xa0].includes(opcode & ~0x1f)) return Operation.Other;
  if ((opcode & 0x1f) === 0x08) return Operation.Read;
  return (opcode & 0x1f) === 0x0a ? Operation.Write : Operation.Other;
}

export function namedOperation(word: string): Operation | null {
  if (/^(r|rd|reads?|diskread|r[sam]{1,3})$/i.test(word)) return Operation.Read;
  if (/^(w|wr|writes?|diskwrite|f?w[fsm]{1,3}|fw)$/i.test(word)) return Operation.Write;
  return /^([dtfns]|ds|trim|discard|unmap|flush|sync|datasync|other)$/i.test(word)
    ? Operation.Other
    : null;
}
