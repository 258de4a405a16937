/**
 * Like `items.map`, for lists that every small net makes. V8's `map` lays its result out differently once its caller is
 * optimized, so that all the code that reads the list has to be compiled again, on every thread.
 */
export function mapped<Item, Result>(items: Item[], convert: (item: Item, at: number) => Result): Result[] {
  const results: Result[] = [];
  for (let at = 0; at < items.length; at++) results.push(convert(items[at], at));
  return results;
}
