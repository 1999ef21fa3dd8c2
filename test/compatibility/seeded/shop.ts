export type Role = 'admin' | 'editor' | 'viewer';

export interface Address {
  /** @minLength 3 */
  street: string;
  /** @pattern ^[A-Z]{2}\d{4}$ */
  postcode: string;
  floor: number | null;
}

export interface User {
  /** @format uuid */
  id: string;
  /**
   * @minLength 2
   * @maxLength 40
   */
  name: string;
  /** @format email */
  email?: string;
  /**
   * @minimum 18
   * @maximum 120
   */
  age: number;
  /** @default true */
  active?: boolean;
  role: Role;
  addresses: Address[];
  settings: Record<string, number>;
}

export type Payment = { kind: 'card'; digits: string } | { kind: 'cash'; tendered: [number, number] };

export interface Order {
  buyer: User;
  payment: Payment;
  /**
   * @default 1
   * @minimum 1
   */
  quantity?: number;
  /** @default "EUR" */
  currency?: 'EUR' | 'USD';
  gift?: { message: string };
}

export interface Category {
  name: string;
  children: Category[];
}
