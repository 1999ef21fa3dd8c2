export { comparatorLaws, equalityLaws, roundTripLaws } from '../contracts/laws.js';
export { property } from '../contracts/property.js';
