// What firmware usually sends. Other codes are a sign of a fault, though never proof of one.

const matches = (pattern: RegExp, code: number): boolean => pattern.test(String.fromCharCode(code));

export const isPlain = (code: number): boolean => matches(/[A-Za-z\d .,:=+\-/%]/, code);
export const isCapitalOrDigit = (code: number): boolean => matches(/[A-Z\d]/, code);
export const isLowerCase = (code: number): boolean => matches(/[a-z]/, code);
