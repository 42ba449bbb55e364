export { ProbePage as default } from '@/components/vsp/probe-page';
