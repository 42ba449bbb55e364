export { ProbePage as default } from '@/components/ontap/probe-page';
