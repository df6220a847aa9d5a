export const sessionCookie = 'pipette_session'
