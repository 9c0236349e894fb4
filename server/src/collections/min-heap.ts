/** A priority queue of integers. Of equal priorities the smaller value leaves first, so searches repeat exactly. */
export class MinHeap {
  private readonly priorities: number[] = [];
  private readonly values: number[] = [];

  push(value: number, priority: number): void {
    let at = this.values.length;
    for (let parent; at > 0 && !this.precedes((parent = (at - 1) >> 1), priority, value); at = parent)
      this.move(parent, at);
    this.priorities[at] = priority;
    this.values[at] = value;
  }

  pop(): number | undefined {
    const first = this.values.at(0);
    const value = this.values.pop();
    const priority = this.priorities.pop();
    const size = this.values.length;
    if (value === undefined || priority === undefined || size === 0) return first;
    let at = 0;
    for (let child = 1; child < size; at = child, child = 2 * at + 1) {
      if (child + 1 < size && this.precedes(child + 1, this.priorities[child], this.values[child])) child++;
      if (!this.precedes(child, priority, value)) break;
      this.move(child, at);
    }
    this.priorities[at] = priority;
    this.values[at] = value;
    return first;
  }

  private precedes(at: number, priority: number, value: number): boolean {
    return this.priorities[at] < priority || (this.priorities[at] === priority && this.values[at] < value);
  }

  private move(from: number, to: number): void {
    this.priorities[to] = this.priorities[from];
    this.values[to] = this.values[from];
  }
}
