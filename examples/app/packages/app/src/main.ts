import { routes } from './generated/routes.js';

for (const [path, render] of routes) console.log(`${path}: ${render()}`);
