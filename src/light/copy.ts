/** A shallow copy of an instance, of the same class. */
export function copyOf<T extends object>(instance: T): T {
  return Object.assign(Object.create(Object.getPrototypeOf(instance)), instance);
}
