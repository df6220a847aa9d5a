import type { ComponentProps } from 'react'

export const IconButton = ({ label, ...props }: ComponentProps<'button'> & { label: string }) => (
  <button type="button" className="icon-button" aria-label={label} title={label} {...props} />
)
