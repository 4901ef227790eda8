/** Every question about code has three answers. Unknown means silence. */
export type Answer = 'yes' | 'no' | 'unknown';
