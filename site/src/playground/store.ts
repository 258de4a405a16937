import type { State } from './state.ts';

const MOST_UNDOS = 200;

/** The playground's state, with undo and redo. States are never changed in place. */
export class Store {
  state: State;
  private readonly past: State[] = [];
  private future: State[] = [];
  private readonly listeners: ((state: State) => void)[] = [];

  constructor(state: State) {
    this.state = state;
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Calls the listener now, and after every change. */
  watch(listener: (state: State) => void): void {
    this.listeners.push(listener);
    listener(this.state);
  }

  set(state: State): void {
    if (this.past.push(this.state) > MOST_UNDOS) this.past.shift();
    this.future = [];
    this.enter(state);
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  private travel(from: State[], to: State[]): void {
    const state = from.pop();
    if (!state) return;
    to.push(this.state);
    this.enter(state);
  }

  private enter(state: State): void {
    this.state = state;
    for (const listener of this.listeners) listener(state);
  }
}
