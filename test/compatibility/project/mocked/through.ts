import client from 'client';
export const got = client.get();
