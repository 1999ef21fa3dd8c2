import { it } from 'vitest';
import 'uses-unshipped';

it('has imported the generator', () => undefined);
