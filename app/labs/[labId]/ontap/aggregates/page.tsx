export { AggregatesPage as default } from '@/components/ontap/aggregates/aggregates-page';
