export { OntapPerformancePage as default } from '@/components/ontap/charts';
