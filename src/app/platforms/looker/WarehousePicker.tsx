import { warehouseNames, warehouseTitles } from '../../../engine/sql/contract/warehouse-names.ts'
import { changeSettings, useStore } from '../../state/store.ts'

export function WarehousePicker({ className }: { className: string }) {
  const warehouse = useStore((state) => state.workspace.settings?.warehouse)
  return (
    <select
      aria-label="Warehouse"
      data-command="Warehouse"
      title="Whose SQL the LookML holds"
      className={className}
      value={warehouse ?? ''}
      onChange={({ target }) => changeSettings({ warehouse: warehouseNames.find((name) => name === target.value) })}
    >
      <option value="">No warehouse</option>
      {warehouseNames.map((name) => (
        <option key={name} value={name}>
          {warehouseTitles[name]}
        </option>
      ))}
    </select>
  )
}
