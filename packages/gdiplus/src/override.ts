/** A view of `original` with some members replaced. Unlike a spread, it keeps a class's methods. */
export function override<T extends object>(original: T, changes: Partial<T>): T {
  return new Proxy(changes as T, {
    get(own, key) {
      if (Object.hasOwn(own, key)) return Reflect.get(own, key);
      const member: unknown = Reflect.get(original, key);
      return typeof member === 'function' ? member.bind(original) : member;
    },
  });
}
