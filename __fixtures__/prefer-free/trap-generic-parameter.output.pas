{ An unconstrained parameter may be an old-style object, which has no Free. }
unit Example;
{$mode objfpc}

interface

type
  generic TWrapper<T> = class
  type
    TNode = class
      procedure Drop(Item: T);
    end;
  public
    FValue: T;
    FLog: TObject;
    procedure Done;
  end;

  generic TKeeper<T: class> = class
    FValue: T;
    procedure Done;
  end;

implementation

uses Buffers;

procedure TWrapper.TNode.Drop(Item: T);
begin
  Item.Destroy;
end;

procedure TWrapper.Done;
begin
  FValue.Destroy;
  FLog.Free;
end;

procedure TKeeper.Done;
begin
  FValue.Free;
end;

generic procedure Discard<T>(var Value: T);
begin
  Value.Destroy;
end;

procedure DiscardBuffer(Buffer: PBuffer);
begin
  Buffer^.Destroy;
end;

end.
