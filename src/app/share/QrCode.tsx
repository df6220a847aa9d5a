import { useMemo } from 'react'
import { encode } from 'uqr'

/** The most that the largest code holds. */
export const longestCoded = 2953

export function QrCode({ link }: { link: string }) {
  const { size, path } = useMemo(() => {
    const { size: own, data } = encode(link, { ecc: 'L', border: 4 })
    return {
      size: own,
      path: data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ''))).join(''),
    }
  }, [link])
  return (
    // oxlint-disable-next-line jsx-a11y/prefer-tag-over-role -- it is drawn here, and so is no image file
    <svg
      className="qr-code"
      role="img"
      aria-label="QR code of the link"
      viewBox={`0 0 ${size} ${size}`}
      shapeRendering="crispEdges"
    >
      <path fill="#fff" d={`M0 0h${size}v${size}H0z`} />
      <path d={path} />
    </svg>
  )
}
