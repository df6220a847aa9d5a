export const pipetteLink = /#v(\d+)(?:\/|$)(.*)$/s

/** The LiquidJS playground's: the template and the context, each in base64. */
export const liquidJsLink = /#((?:[\w+/=-]|%2B|%2F|%3D)*)(?:,|%2C)([\w+/=%-]*)$/i

export const holdsWorkspace = (link: string): boolean => pipetteLink.test(link) || liquidJsLink.test(link)
