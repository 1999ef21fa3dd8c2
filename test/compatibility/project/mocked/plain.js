export const plain = 'real';
