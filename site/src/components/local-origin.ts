/** The manual's examples are written for this address, where `npm start` serves. */
export const LOCAL_ORIGIN = 'http://127.0.0.1:8787';
