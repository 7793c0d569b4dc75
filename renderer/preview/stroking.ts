interface StrokeState {
  ended?: object;
}

let latest: StrokeState | undefined;

/** Call it once the engine has begun the stroke. */
export function noteLiveStroke(state: StrokeState): void {
  latest = state;
}

/** Whether the engine holds a stroke that the document does not have yet. */
export function isStroking(): boolean {
  return latest !== undefined && !latest.ended;
}
