export const pipetteLink = /#v(\d+)(?:\/|$)(.*)$/s

/** The LiquidJS playground's: the template and the context, each in base64. */
export const liquidJsLink = /#((?:[\w+/=-]|%2B|%2F|%3D)*)(?:,|%2C)([\w+/=%-]*)$/i

export const holdsWorkspace = (link: string): boolean => pipetteLink.test(link) || liquidJsLink.test(link)

/** Firefox refuses an address over 1 MiB. This leaves room for the parameters that may be added to a link. */
export const longestAddress = 1_048_000

/**
 * Where `pipette serve FOLDER` has its page. A service worker answers the usual address with the version of Pipette
 * that it stored, which may know nothing of folders.
 */
export const folderPagePath = '/@folder/'
