export { DashboardPage as default } from '@/components/vsp/dashboard-page';
