# Written by tools/regenerate.py from a recipe in tools/corpus.
format: 1
source: "The reference encoder. The tests confirm every expected value with zint or qrcodegen."
hunts: "A wrong mask condition or format word, and a pinned mask that is ignored."
texts:
  byte: &byte "whjhmxg?,;ynnm)aay=feup;xbdkkvvff!fgwaxur;vb(d!ujhnotz))=ent(ceso!g=u_gy=ygrkata;(=e?(uazfzn!krz=cblq;pqdkqwx?u_oocuedyn_?xypzavrrhfqbry)vxvt?q=o!l;tih,=lifdvr!m;ww!qeljwcjuf;brkfc,d,!;kcp(yghcjhnxbtqpds?fkfemn;zexqs)klhj(urhxlwtbzeux;h!v,qkkuaioegd_bfvk_(bi=_!u?qp=ktmfqz(ite?!pvjkmr((g_jj!)pycjftfdoomewcvqo)ts,h(s)c(z(vkzipejt=chgh)nu?wbduzahd?bltuue!mhgegstjtmg?d_k,t?fuo!by!,?b=ofskj!cl_!ps!mgqqfpepq;?g_ma,;jrlztij,c,tb_riu;rem,efrf=nicj;,?=ekaphl?sinbsh(r!dqih(ily?yvh)wemedfey,k=a)toukdf_,rzmwzwl_cgeev(fq?_(c=(pwmaypwls=akett(;;yfua?qesudbx_sqhp_kxsx_l;dtg)imhipfh=pj;)=rjuvk(ttahp(w?aymehjf_iyz;h;eg,xockfu_xw)rjs_hzoyle;mq;b_=gcrwe_,uyo!tuvpleb!ospwiixksbweh(kkkys)jtk;lknjmxwqk?),,xvg?irxp;yejp=yonw;iyga?tchkt!fnvppaqnaa(uc_xssml?cycmibmx?mtcq)p?rfxfk;ymguzzd)kkk)tralztrqg!i=nh,xacurn)ell=h?ap!irugpw==a;y?fqa!ev(!dn,z(xqya;!dktehmjzz;ud(!uno(ulv)gzks(dwd_mh_qapzjixhgyohs=hamgywqho!j_)yg_vucqcaox?jzl(n,ow)gfk;uwrk_)trfnvzmsoluq,cnhn(aj_ph_bc,bec=,;,a(vpxzp=f=vdhp(mwy!jekolle=azdrmfs?e_nqbxzd;qsp!mit)az"
cases:
  - {id: mask/1-L/0, text: *byte, length: 15, level: L, mask: 0, expect: {version: 1, level: L, segments: ["byte 15"], mask: 0, matrix_digest: "5b486757b5bbf341"}}
  - {id: mask/1-L/1, text: *byte, length: 15, level: L, mask: 1, expect: {version: 1, level: L, segments: ["byte 15"], mask: 1, matrix_digest: "911971f3788dba38"}}
  - {id: mask/1-L/2, text: *byte, length: 15, level: L, mask: 2, expect: {version: 1, level: L, segments: ["byte 15"], mask: 2, matrix_digest: "f73f0154d897af85"}}
  - {id: mask/1-L/3, text: *byte, length: 15, level: L, mask: 3, expect: {version: 1, level: L, segments: ["byte 15"], mask: 3, matrix_digest: "837df9398f9c579b"}}
  - {id: mask/1-L/4, text: *byte, length: 15, level: L, mask: 4, expect: {version: 1, level: L, segments: ["byte 15"], mask: 4, matrix_digest: "28c9ea3066c76080"}}
  - {id: mask/1-L/5, text: *byte, length: 15, level: L, mask: 5, expect: {version: 1, level: L, segments: ["byte 15"], mask: 5, matrix_digest: "d4d55704b1bac32c"}}
  - {id: mask/1-L/6, text: *byte, length: 15, level: L, mask: 6, expect: {version: 1, level: L, segments: ["byte 15"], mask: 6, matrix_digest: "cbf072a2d9ca10c7"}}
  - {id: mask/1-L/7, text: *byte, length: 15, level: L, mask: 7, expect: {version: 1, level: L, segments: ["byte 15"], mask: 7, matrix_digest: "27736236fe99a121"}}
  - {id: mask/1-M/0, text: *byte, length: 12, level: M, mask: 0, expect: {version: 1, level: M, segments: ["byte 12"], mask: 0, matrix_digest: "8354fde9cc7f1836"}}
  - {id: mask/1-M/1, text: *byte, length: 12, level: M, mask: 1, expect: {version: 1, level: M, segments: ["byte 12"], mask: 1, matrix_digest: "db4c3a5dad997da8"}}
  - {id: mask/1-M/2, text: *byte, length: 12, level: M, mask: 2, expect: {version: 1, level: M, segments: ["byte 12"], mask: 2, matrix_digest: "1d04168f3b0d8b8c"}}
  - {id: mask/1-M/3, text: *byte, length: 12, level: M, mask: 3, expect: {version: 1, level: M, segments: ["byte 12"], mask: 3, matrix_digest: "ebefe2a995744463"}}
  - {id: mask/1-M/4, text: *byte, length: 12, level: M, mask: 4, expect: {version: 1, level: M, segments: ["byte 12"], mask: 4, matrix_digest: "0fbfcd69320dc3ff"}}
  - {id: mask/1-M/5, text: *byte, length: 12, level: M, mask: 5, expect: {version: 1, level: M, segments: ["byte 12"], mask: 5, matrix_digest: "63d20eb86c3ab29b"}}
  - {id: mask/1-M/6, text: *byte, length: 12, level: M, mask: 6, expect: {version: 1, level: M, segments: ["byte 12"], mask: 6, matrix_digest: "cfe6d2d2531c5e4b"}}
  - {id: mask/1-M/7, text: *byte, length: 12, level: M, mask: 7, expect: {version: 1, level: M, segments: ["byte 12"], mask: 7, matrix_digest: "928b8938d8e36579"}}
  - {id: mask/1-Q/0, text: *byte, length: 9, level: Q, mask: 0, expect: {version: 1, level: Q, segments: ["byte 9"], mask: 0, matrix_digest: "57f9f0f08434070d"}}
  - {id: mask/1-Q/1, text: *byte, length: 9, level: Q, mask: 1, expect: {version: 1, level: Q, segments: ["byte 9"], mask: 1, matrix_digest: "d5a91c851b83a2fe"}}
  - {id: mask/1-Q/2, text: *byte, length: 9, level: Q, mask: 2, expect: {version: 1, level: Q, segments: ["byte 9"], mask: 2, matrix_digest: "59803e60737bf95f"}}
  - {id: mask/1-Q/3, text: *byte, length: 9, level: Q, mask: 3, expect: {version: 1, level: Q, segments: ["byte 9"], mask: 3, matrix_digest: "845291cb792e9c28"}}
  - {id: mask/1-Q/4, text: *byte, length: 9, level: Q, mask: 4, expect: {version: 1, level: Q, segments: ["byte 9"], mask: 4, matrix_digest: "12afffcdd6e40e5f"}}
  - {id: mask/1-Q/5, text: *byte, length: 9, level: Q, mask: 5, expect: {version: 1, level: Q, segments: ["byte 9"], mask: 5, matrix_digest: "8b5bb89d036074e7"}}
  - {id: mask/1-Q/6, text: *byte, length: 9, level: Q, mask: 6, expect: {version: 1, level: Q, segments: ["byte 9"], mask: 6, matrix_digest: "07117bb9b4b63dec"}}
  - {id: mask/1-Q/7, text: *byte, length: 9, level: Q, mask: 7, expect: {version: 1, level: Q, segments: ["byte 9"], mask: 7, matrix_digest: "3861dfc133d3230e"}}
  - {id: mask/1-H/0, text: *byte, length: 5, level: H, mask: 0, expect: {version: 1, level: H, segments: ["byte 5"], mask: 0, matrix_digest: "9afe227c97050fe5"}}
  - {id: mask/1-H/1, text: *byte, length: 5, level: H, mask: 1, expect: {version: 1, level: H, segments: ["byte 5"], mask: 1, matrix_digest: "00e4a952ae1de27f"}}
  - {id: mask/1-H/2, text: *byte, length: 5, level: H, mask: 2, expect: {version: 1, level: H, segments: ["byte 5"], mask: 2, matrix_digest: "4d5e5e3b16c6bc93"}}
  - {id: mask/1-H/3, text: *byte, length: 5, level: H, mask: 3, expect: {version: 1, level: H, segments: ["byte 5"], mask: 3, matrix_digest: "fa10b5f6222c5d99"}}
  - {id: mask/1-H/4, text: *byte, length: 5, level: H, mask: 4, expect: {version: 1, level: H, segments: ["byte 5"], mask: 4, matrix_digest: "356b321b833f7eaf"}}
  - {id: mask/1-H/5, text: *byte, length: 5, level: H, mask: 5, expect: {version: 1, level: H, segments: ["byte 5"], mask: 5, matrix_digest: "3c6f3c2f30b9cbde"}}
  - {id: mask/1-H/6, text: *byte, length: 5, level: H, mask: 6, expect: {version: 1, level: H, segments: ["byte 5"], mask: 6, matrix_digest: "7fa3188b730ecd20"}}
  - {id: mask/1-H/7, text: *byte, length: 5, level: H, mask: 7, expect: {version: 1, level: H, segments: ["byte 5"], mask: 7, matrix_digest: "dd74d0fed181f3f3"}}
