/** 3,000 reads of 21 pages in the alibaba format, packed by zstd -19. Node 20 cannot write zstd. */
export const ZSTD_SAMPLE = Buffer.from(
  'KLUv/QRo5QIA4gMKC8A9/0uSpExhNU4Pd+/evdsymvemn5Py3e8efc8w9Hpm5CjsRCOjARmgQGyi+xuAo2RjYWqR8o3GpkEkCjeazYYW11XoC3O40aHEhg3DgNYeEIGqu/iJkALjHdBG',
  'base64',
);
