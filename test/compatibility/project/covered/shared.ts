export function byTest() {
  return 1;
}

export function byFixture() {
  return 2;
}

export function byNobody() {
  return 3;
}
