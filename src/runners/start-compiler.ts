// An entry point imports this first, so that the compiler parses its libraries while the rest of the package loads.
import { engine } from '../engine/load.js';

engine().session();
