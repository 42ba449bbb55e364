export { DashboardPage as default } from '@/components/vnx2/dashboard-page';
