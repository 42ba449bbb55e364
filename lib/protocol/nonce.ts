/** How the server tells a page's layout the nonce that its inline script needs. */
export const NONCE_HEADER = 'tierlab-nonce';
