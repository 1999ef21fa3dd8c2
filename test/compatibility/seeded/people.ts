/** @Builder */
export class Person {
  name!: string;
  age!: number;
  nickname?: string;
  country = 'NZ';
  tags!: string[];
}

/** @Builder */
export class Circle {
  constructor(
    readonly x: number,
    readonly y: number,
    readonly unit: 'cm' | 'in' = 'cm',
  ) {}
}
