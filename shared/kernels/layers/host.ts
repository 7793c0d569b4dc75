/** Asks JavaScript for something in the middle of a kernel. Each kernel that does says what the numbers mean. */
export declare function callBack(a: i32, b: i32, c: i32, d: i32): void;
