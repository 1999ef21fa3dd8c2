import { defineAnnotation } from 'vitest-environment-generated/annotation';

/** Generates `<Name>Parcel`, a subclass that writes itself to bytes and reads itself back. */
export const AutoParcel = defineAnnotation('AutoParcel', { targets: ['class'] });
