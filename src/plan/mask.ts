/** Which parts of a nested value to keep. */
export type Mask =
  | { readonly kind: "struct"; readonly fields: readonly { readonly index: number; readonly child?: Mask }[] }
  | { readonly kind: "list"; readonly items: readonly ListSelection[]; readonly child?: Mask }
  | { readonly kind: "map"; readonly key?: string; readonly keyPattern?: string; readonly child?: Mask };

export type ListSelection =
  | { readonly kind: "element"; readonly offset: number }
  | { readonly kind: "slice"; readonly start: number; readonly end: number };
