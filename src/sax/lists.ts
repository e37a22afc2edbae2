/**
 * An empty list for code that runs at each event. V8 takes `[]` for a list of integers, and the first object pushed
 * on each new one would throw away the compiled code that pushes it, which then comes back slower.
 */
export function listOfObjects<Item extends object>(): Item[] {
  const list = [{}];
  list.pop();
  return list as Item[];
}
