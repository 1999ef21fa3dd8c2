// TypeScript's client, as a bundle of its own: its 80 modules take several times as long to load as one file.
export { API } from 'typescript/sync';
