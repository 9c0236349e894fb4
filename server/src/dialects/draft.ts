/** A node or a symbol while a reader still fills it in. */
export type Draft<Node> = { -readonly [Field in keyof Node]: Node[Field] };
