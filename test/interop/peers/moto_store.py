"""Serves S3 on loopback until its standard input closes. Prints how to reach it. Signatures are checked."""

import json
import logging
import os
import sys

SETUP_REQUESTS = 4
os.environ.update(INITIAL_NO_AUTH_ACTION_COUNT=str(SETUP_REQUESTS), AWS_EC2_METADATA_DISABLED="true", NO_PROXY="127.0.0.1")

import boto3
from moto.server import ThreadedMotoServer

logging.getLogger("werkzeug").setLevel(logging.ERROR)
server = ThreadedMotoServer(ip_address="127.0.0.1", port=0, verbose=False)
server.start()
endpoint = f"http://127.0.0.1:{server.get_host_and_port()[1]}"

setup = {"endpoint_url": endpoint, "region_name": "us-east-1", "aws_access_key_id": "setup", "aws_secret_access_key": "setup"}
policy = {"Version": "2012-10-17", "Statement": [{"Effect": "Allow", "Action": "*", "Resource": "*"}]}
iam = boto3.client("iam", **setup)
iam.create_user(UserName="tester")
iam.put_user_policy(UserName="tester", PolicyName="all", PolicyDocument=json.dumps(policy))
key = iam.create_access_key(UserName="tester")["AccessKey"]
boto3.client("s3", **setup).create_bucket(Bucket="data")

credentials = {"accessKeyId": key["AccessKeyId"], "secretAccessKey": key["SecretAccessKey"]}
print(json.dumps({"endpoint": endpoint, "credentials": credentials}), flush=True)
sys.stdin.read()
server.stop()
