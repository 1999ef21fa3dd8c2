export const request = (path: string) => `real ${path}`;
