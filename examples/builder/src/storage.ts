import { type Code, code, identifier } from 'vitest-environment-generated/processor';
import type { Property } from './properties.js';

/** How a builder remembers a property, and that it has not been set. */
export interface Storage {
  declare(property: Property): Code;
  isSet(property: Property): Code;
  /** Valid once it is set. */
  read(property: Property): Code;
  write(property: Property, value: Code): Code;
}

const slot = ({ name }: Property): Code => code`#${identifier(`_${name}`)}`;
const flag = ({ name }: Property): Code => code`#${identifier(`has_${name}`)}`;

export const STORAGES: Readonly<Record<string, Storage>> = {
  undefined: {
    declare: (property) => code`${slot(property)}?: ${property.type};`,
    isSet: (property) => code`this.${slot(property)} !== undefined`,
    read: (property) => code`(this.${slot(property)} as ${property.type})`,
    write: (property, value) => code`this.${slot(property)} = ${value};`,
  },
  flag: {
    declare: (property) => code`
      ${slot(property)}!: ${property.type};
      ${flag(property)} = false;
    `,
    isSet: (property) => code`this.${flag(property)}`,
    read: (property) => code`this.${slot(property)}`,
    write: (property, value) => code`
      this.${slot(property)} = ${value};
      this.${flag(property)} = true;
    `,
  },
};
