export { comparatorLaws, equalityLaws, roundTripLaws } from '../checks/contracts/laws.js';
export { property } from '../checks/contracts/property.js';
