export const helpService = {}
