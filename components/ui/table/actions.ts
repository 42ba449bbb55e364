import { Pencil, Trash2 } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import type { Reason } from '../button';
import type { RowAction } from './data-table';

export function propertiesAction<Row extends { id: string }>(label = 'Properties'): RowAction<Row> {
  return { label, icon: Pencil, to: ({ id }) => dialogParams('properties', id) };
}

export function deleteAction<Row extends { id: string }>(
  runs?: string,
  refusal?: (row: Row) => Reason,
): RowAction<Row> {
  return {
    label: 'Delete',
    icon: Trash2,
    to: ({ id }) => dialogParams('delete', id),
    runs,
    refusal,
  };
}
