# A server for trying the link on one computer. Each ${name:default} may be set with `java -Dname=…`.
serverId: kestrel-ground
instances: [kestrel]
dataDir: ${data:target/yamcs-data}
secretKey: only-for-this-example

services:
  - class: org.yamcs.http.HttpServer
    args:
      # Without this it listens on every interface, and it asks for no password.
      address: 127.0.0.1
      port: ${http.port:8090}
