export { OverviewPage as default } from '@/components/ontap/overview-page';
