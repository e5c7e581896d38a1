export function focusCell(grid: Element | null, row: number, column: number): void {
  const cell = grid?.querySelector<HTMLInputElement>(`[data-cell="${row}:${column}"]`);
  cell?.focus();
  cell?.select();
}

/** The rows and columns by which a key moves. Left and right move only once the caret can go no further. */
export function moveOf(
  event: KeyboardEvent,
  cell: HTMLInputElement,
): [rows: number, columns: number] | undefined {
  const { key, shiftKey, altKey, ctrlKey, metaKey, isComposing } = event;
  if (altKey || ctrlKey || metaKey || isComposing) return undefined;
  if (key === "Enter") return [shiftKey ? -1 : 1, 0];
  if (shiftKey) return undefined;
  if (key === "ArrowDown") return [1, 0];
  if (key === "ArrowUp") return [-1, 0];
  if (key === "ArrowLeft" && cell.selectionStart === 0) return [0, -1];
  return key === "ArrowRight" && cell.selectionEnd === cell.value.length ? [0, 1] : undefined;
}
